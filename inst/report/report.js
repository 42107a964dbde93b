// Sorts, searches and shortens the report's tables. They read without it too.
"use strict";

function element(name, properties, parent) {
  return parent.appendChild(Object.assign(document.createElement(name), properties));
}

// Lower case and without accents, so that either spelling finds a name.
function plain(text) {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

function enliven(table) {
  const body = table.tBodies[0];
  const original = Array.from(body.rows);
  const headings = Array.from(table.tHead.rows[0].cells);
  const least = Number(table.dataset.shown);
  const noun = table.dataset.noun;
  const names = new Map(original.map((row) => [row, plain(row.querySelector(".name").textContent)]));
  let rows = original;
  let limit = least;

  const top = Object.assign(document.createElement("div"), { className: "controls" });
  const bottom = top.cloneNode();
  const search = element("input", { type: "search", placeholder: `Search ${noun}` }, top);
  search.setAttribute("aria-label", search.placeholder);
  const status = element("span", {}, bottom);
  status.setAttribute("role", "status");
  const more = element("button", { type: "button" }, bottom);
  if (original.length > 20) table.before(top);
  table.after(bottom);

  function show() {
    const wanted = plain(search.value.trim());
    let found = 0;
    for (const row of rows) {
      const hidden = !names.get(row).includes(wanted) || ++found > limit;
      if (row.hidden !== hidden) row.hidden = hidden;
    }
    const count = (n) => n.toLocaleString("en");
    const shown = Math.min(found, limit);
    status.textContent = `Showing ${count(shown)} of ${count(original.length)} ${noun}.`;
    more.textContent = found <= 10 * limit ? `Show all ${count(found)}` : `Show ${count(10 * limit)}`;
    more.hidden = found <= limit;
    bottom.hidden = shown === original.length;
  }

  function sort(heading) {
    const kind = heading.dataset.sort;
    const first = kind === "down" ? "descending" : "ascending";
    const other = kind === "down" ? "ascending" : "descending";
    const order = heading.getAttribute("aria-sort") === first ? other : first;
    for (const each of headings) each.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", order);

    const collator = new Intl.Collator(undefined, { numeric: true });
    const compare = kind === "text" ? collator.compare : (a, b) => a - b;
    const keyed = original.map((row) => {
      const text = row.cells[heading.cellIndex].textContent;
      return { row, key: kind === "text" ? text : parseFloat(text.replace(/,/g, "")) };
    });
    // Equal rows keep the order of the ranking, and a second click reverses all.
    keyed.sort((a, b) => (kind === "down" ? -1 : 1) * compare(a.key, b.key));
    if (order === other) keyed.reverse();
    rows = keyed.map((entry) => entry.row);
    body.replaceChildren();
    show();
    for (const row of rows) body.appendChild(row);
  }

  for (const heading of headings.filter((each) => each.dataset.sort)) {
    heading.addEventListener("click", () => sort(heading));
  }
  search.addEventListener("input", show);
  more.addEventListener("click", () => {
    limit *= 10;
    show();
  });
  table.querySelector("th.rank")?.setAttribute("aria-sort", "ascending");
  show();
}

document.querySelectorAll("table.sortable").forEach(enliven);
