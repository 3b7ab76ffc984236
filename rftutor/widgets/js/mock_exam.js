// The mock exam. It is saved at every keystroke, and its clock is a deadline, so it runs while away.

const EXAM_KEY = "rftutor.exam.1";
const USUAL_QUESTIONS = 10;
const MAX_QUESTIONS = 60;
const MAX_MINUTES = 600;

// {id, deadline, handedIn, questions: [{id, seed, substance, answers}]}, or null if there is none.
function savedExam() {
  const exam = saved.json(EXAM_KEY);
  const isText = (answer) => [answer].flat().every((text) => typeof text === "string");
  const isSound = (x) => isName(x?.id) && Number.isSafeInteger(x.seed) && Array.isArray(x.answers) && x.answers.every(isText);
  return isName(exam?.id) && Array.isArray(exam.questions) && exam.questions.every(isSound) ? exam : null;
}

function shuffled(items) {
  return items.map((item) => [Math.random(), item]).sort(([a], [b]) => a - b).map(([, item]) => item);
}

// `count` of the problems, in their order, shared as evenly as may be among the chapters.
function drawExam(problems, count) {
  const taken = new Map();
  const turns = shuffled(problems).map((problem) => {
    taken.set(problem.chapter, (taken.get(problem.chapter) ?? 0) + 1);
    return [taken.get(problem.chapter) + Math.random(), problem];
  });
  const drawn = turns.sort(([a], [b]) => a - b).slice(0, count).map(([, problem]) => problem);
  return problems.filter((problem) => drawn.includes(problem));
}

class MockExamView {
  constructor(root, spec, host) {
    Object.assign(this, { root, spec, host });
    this.open();
    saved.watch(EXAM_KEY, root, () => this.followOtherTab());
  }

  // Shows whatever is saved: nothing yet, an exam under way, or one handed in.
  async open() {
    clearInterval(this.ticking);
    const exam = (this.exam = savedExam());
    this.bodies = [];
    if (!exam) return this.showSetUp();
    this.root.replaceChildren(el("p", {}, "Loading the exam…"));
    try {
      const variants = [];
      for (const { id, seed } of exam.questions) variants.push(await fetchVariant(this.host, id, seed));
      const marks = exam.handedIn && (await this.mark(exam, variants));
      if (exam !== this.exam) return;
      if (marks) this.showReview(variants, marks);
      else this.showPaper(variants);
    } catch (error) {
      const choices = [button("Try again", () => this.open()), button("Abandon this exam", () => this.abandon())];
      const message = el("p", { role: "alert" }, `${error.message} Your answers are kept.`);
      this.root.replaceChildren(el("div", { class: "rf-panel" }, message, el("div", { class: "rf-buttons" }, choices)));
    }
  }

  followOtherTab() {
    const exam = savedExam();
    if (exam?.id !== this.exam?.id || exam?.handedIn !== this.exam?.handedIn) return this.open();
    this.bodies.forEach((body, n) => {
      if (String(body.entered()) !== String(exam.questions[n].answers)) body.restore(exam.questions[n].answers);
    });
    if (this.bodies.length) this.showState();
  }

  // Changes the exam as it is saved now, since another tab may have added to it.
  change(edit) {
    const exam = savedExam() ?? this.exam;
    if (exam.id !== this.exam.id || exam.handedIn) return;
    edit(exam);
    saved.set(EXAM_KEY, JSON.stringify(exam));
  }

  showSetUp() {
    const count = el("input", { type: "number", min: 1, max: MAX_QUESTIONS, required: true });
    // Only the default follows the chapters, so a number that the student has typed stays.
    const suggest = () => (count.defaultValue = Math.min(USUAL_QUESTIONS, picker.problems().length || Infinity));
    const picker = new ChapterPicker(this.spec, this.host, "rftutor.chapters.1.exam", suggest);
    suggest();
    const minutes = el("input", { type: "number", min: 1, max: MAX_MINUTES });
    const status = el("p", { role: "status" });
    const start = el("button", { class: "rf-primary" }, "Start the exam");
    const onsubmit = async (event) => {
      event.preventDefault();
      start.disabled = true;
      status.textContent = "Drawing the questions…";
      await this.start(picker.problems(), Number(count.value), Number(minutes.value)).catch((error) => {
        status.textContent = error.message;
      });
      start.disabled = false;
    };
    const fields = [el("label", {}, "Questions", count), el("label", {}, "Minutes (blank for no clock)", minutes)];
    const content = [picker.element, el("div", { class: "rf-settings" }, fields), el("div", { class: "rf-buttons" }, start)];
    this.root.replaceChildren(el("form", { class: "rf-panel", onsubmit }, content, status));
  }

  async start(problems, count, minutes) {
    if (!problems.length) throw new Error("Choose at least one chapter.");
    if (problems.length < count) throw new Error(`These chapters have ${problems.length} problems. Ask for fewer, or add a chapter.`);
    const questions = [];
    for (const { id } of drawExam(problems, count)) {
      const { seed, substance } = await anotherVariant(this.host, id);
      questions.push({ id, seed, substance, answers: [] });
    }
    const deadline = minutes ? Date.now() + 60000 * minutes : null;
    saved.set(EXAM_KEY, JSON.stringify({ id: uniqueId().slice(3), deadline, handedIn: null, questions }));
    await this.open();
    this.focusOnTop();
  }

  focusOnTop() {
    const top = this.root.firstElementChild;
    top.tabIndex = -1;
    top.focus({ preventScroll: true });
    top.scrollIntoView({ block: "start" });
  }

  // A title can give the method away, so it appears only in the review.
  question(variant, n, title, changed) {
    const body = new QuestionBody(variant, changed);
    const { answers, substance } = this.exam.questions[n];
    body.restore(answers);
    const label = heading(`Question ${n + 1}`, title, uniqueId());
    const revised = substance !== variant.substance && answers.length > 0;
    const note = revised && el("p", { class: "rf-warning" }, "The book has changed this question since you answered it.");
    const element = el("div", { class: "rf-problem", role: "group", "aria-labelledby": label.id }, label, note, body.element);
    return { body, element };
  }

  showPaper(variants) {
    const [answered, clock, warning] = [el("span"), el("span", { role: "timer" }), el("div", { "aria-live": "polite" })];
    this.showState = () => {
      answered.textContent = `${this.bodies.filter(isComplete).length} of ${variants.length} answered`;
      warning.replaceChildren(saved.isBehind() ? el("p", { class: "rf-warning" }, EXAM_UNSAVED) : "");
    };
    const questions = variants.map((variant, n) =>
      this.question(variant, n, "", () => {
        this.change((exam) => Object.assign(exam.questions[n], { answers: this.bodies[n].entered(), substance: variant.substance }));
        this.showState();
      }),
    );
    this.bodies = questions.map(({ body }) => body);
    const actions = [button("Hand in", () => this.askToHandIn(), { class: "rf-primary" }), button("Abandon this exam", () => this.abandon())];
    this.root.replaceChildren(
      ...questions.map(({ element }) => element),
      el("div", { class: "rf-total" }, answered, clock, warning),
      el("div", { class: "rf-buttons" }, actions),
    );
    this.showState();
    if (!this.exam.deadline) return;
    const tick = () => {
      const seconds = Math.ceil((this.exam.deadline - Date.now()) / 1000);
      if (seconds <= 0) this.handIn();
      else clock.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
    };
    this.ticking = setInterval(tick, 500);
    tick();
  }

  askToHandIn() {
    const open = this.bodies.flatMap((body, n) => (isComplete(body) ? [] : [n + 1]));
    if (!open.length || confirm(`Blank or unreadable answers in question ${open.join(", ")}. Hand in anyway?`)) this.handIn();
  }

  async handIn() {
    this.change((exam) => (exam.handedIn = Math.min(Date.now(), exam.deadline ?? Infinity)));
    await this.open();
    this.focusOnTop();
  }

  abandon() {
    if (!this.exam.handedIn && !confirm("Abandon this exam? Its answers will not be marked.")) return;
    saved.set(EXAM_KEY, null);
    this.open();
    this.focusOnTop();
  }

  async mark(exam, variants) {
    const all = [];
    for (const [n, variant] of variants.entries()) {
      const blank = (part) => (part.kind === "design" ? part.fields.map(() => "") : "");
      const answers = variant.parts.map((part, index) => exam.questions[n].answers[index] ?? blank(part));
      all.push(await markAnswers(this.host, variant, answers));
    }
    // Once only, or looking at the review again would bring back progress that was erased.
    if (!exam.recorded) {
      all.forEach((marks, n) => {
        const has = (status) => marks.some((mark) => mark.status === status);
        // A question left unfinished is no miss, but its solution has now been seen.
        const result = has("wrong") ? "wrong" : has("unreadable") || has("unchecked") ? "help" : "right";
        attempts.record(variants[n], result, "exam", { marks, id: `${exam.id}-${n}`, at: exam.handedIn });
      });
      if (savedExam()?.id === exam.id) saved.set(EXAM_KEY, JSON.stringify({ ...exam, recorded: true }));
    }
    return all;
  }

  showReview(variants, allMarks) {
    const scores = allMarks.map((marks) => marks.filter((mark) => mark.status === "correct").length / marks.length);
    const tidy = (score) => Math.round(score * 100) / 100;
    const questions = variants.map((variant, n) => {
      const { body, element } = this.question(variant, n, `${variant.title}: ${tidy(scores[n])} of 1`, () => {});
      allMarks[n].forEach((mark, index) => {
        const feedback = isUnreadable(mark) ? "This could not be read." : "Not answered.";
        body.showMark(index, ["correct", "wrong"].includes(mark.status) ? mark : verdict("wrong", feedback));
      });
      for (const input of element.querySelectorAll("input, select, button")) input.disabled = true;
      const solution = el("div", { class: "rf-help" });
      fillWithSolution(solution, variant, this.host);
      element.append(solution);
      return element;
    });
    const total = scores.reduce((sum, score) => sum + score, 0);
    const lateness = this.exam.handedIn === this.exam.deadline ? "Time ran out. " : "";
    const result = `${lateness}You scored ${tidy(total)} of ${scores.length}, or ${Math.round((100 * total) / scores.length)} %.`;
    const again = el("div", { class: "rf-buttons" }, button("New exam", () => this.abandon(), { class: "rf-primary" }));
    const weak = [...new Set(variants.filter((_, n) => scores[n] < 1).map((variant) => variant.chapter))];
    const next = weak.length > 0 && el("p", {}, bookLink(this.host, "Practise the chapters where you lost marks", "practice", `chapter=${weak}`));
    const summary = el("div", { class: "rf-panel" }, el("p", { role: "status", class: "rf-verdict" }, result), next, unsavedWarning(), again);
    this.root.replaceChildren(summary, ...questions);
  }
}

const EXAM_UNSAVED = "This browser's storage is full or blocked, so do not reload the page: your answers would be lost.";
const isComplete = (body) => body.entered().flat().every((text) => text.trim()) && !body.element.querySelector("[aria-invalid=true]");

VIEWS["mock-exam"] = (root, spec, host) => new MockExamView(root, spec, host);
