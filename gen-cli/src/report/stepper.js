// Walks the trace of the input.

function startStepper({ table, tokens, steps }) {
  const TOKENS_BEHIND = 8;
  const TOKENS_AHEAD = 40;
  const part = (name) => document.getElementById(`step-${name}`);
  let current = 0;
  let copiedRows = new Map();

  function showInput(consumed) {
    const start = Math.max(0, consumed - TOKENS_BEHIND);
    const chips = tokens.slice(start, consumed + TOKENS_AHEAD).map((text, index) => {
      const chip = document.createElement("span");
      chip.textContent = text;
      chip.className = ["consumed", "lookahead", "ahead"][Math.sign(start + index - consumed) + 1];
      return chip;
    });
    part("input").replaceChildren(start > 0 ? "…" : "", ...chips, consumed + TOKENS_AHEAD < tokens.length ? "…" : "");
  }

  /** Shows a copy of the table, or of its page, so that the page need not scroll to the table itself. */
  function showCell(row, column) {
    const box = part("table");
    box.querySelectorAll(".in-use").forEach((element) => element.classList.remove("in-use"));
    if (row === null) return;
    if (!copiedRows.has(`${table}-${row}`)) {
      const copy = reveal(table, row).closest("table").cloneNode(true);
      copiedRows = new Map([...copy.tBodies[0].rows].map((element) => [element.id, element]));
      copiedRows.forEach((element) => ["id", "class"].forEach((name) => element.removeAttribute(name)));
      box.replaceChildren(copy);
    }
    const line = copiedRows.get(`${table}-${row}`);
    const cell = column === null || line.cells[column].hidden ? null : line.cells[column];
    for (const element of [line, cell]) element?.classList.add("in-use");
    const [inner, outer] = [cell ?? line.cells[0], box].map((element) => element.getBoundingClientRect());
    box.scrollBy(inner.x - outer.x - (outer.width - inner.width) / 2, inner.y - outer.y - outer.height / 2);
  }

  function show(number) {
    current = Math.min(Math.max(number, 0), steps.length - 1);
    const { stack, operation, consumed, row, column } = steps[current];
    part("number").textContent = `step ${current + 1} of ${steps.length}`;
    part("slider").value = current;
    part("stack").textContent = stack || "(empty)";
    part("operation").textContent = operation;
    part("first").disabled = part("back").disabled = current === 0;
    part("last").disabled = part("next").disabled = current === steps.length - 1;
    showInput(consumed);
    showCell(row, column);
  }

  part("first").onclick = () => show(0);
  part("back").onclick = () => show(current - 1);
  part("next").onclick = () => show(current + 1);
  part("last").onclick = () => show(steps.length);
  part("slider").oninput = ({ target }) => show(target.valueAsNumber);
  addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const { top, bottom } = document.getElementById("stepper").getBoundingClientRect();
    // Elsewhere on the page, the keys scroll wide tables.
    if (bottom < 0 || top > innerHeight) return;
    if (move && !event.altKey && !event.ctrlKey && !event.metaKey && event.target.tagName !== "INPUT") {
      event.preventDefault();
      show(current + move);
    }
  });
  document.getElementById("stepper").hidden = false;
  show(0);
}

if (data.trace) startStepper(data.trace);
