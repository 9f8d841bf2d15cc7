// Appended to a copy of a report: uses it as a reader would, and leaves what it saw in the page's title.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((node) => node.textContent);
  const seen = { headings: [], options: [], outlines: [], text: "", marks: 0, broken: 0 };
  const look = () => {
    all("details").forEach((fold) => fold.dispatchEvent(new Event("toggle")));
    seen.headings.push(...texts("h1, h2"));
    seen.text += document.querySelector("main").textContent;
    seen.marks += all(".movement").length;
    seen.broken += all("svg *").filter((node) =>
      [...node.attributes].some(({ value }) => /NaN|undefined|Infinity/.test(value)),
    ).length;
  };
  for (const tab of all("nav button").length > 0 ? all("nav button") : [undefined]) {
    tab?.click();
    look();
    for (const link of all(".beside button.link")) {
      link.click();
      seen.options.push({
        route: link.textContent,
        advised: texts("tr.chosen td").filter((cell) => cell.includes("★")).length,
      });
      look();
    }
    for (const slider of all("input[type=range]")) {
      seen.grid = Object.fromEntries(
        all(".cells tbody tr").map((row) => [
          row.firstChild.textContent,
          [...row.querySelectorAll("td")].map((cell) => cell.textContent[0]),
        ]),
      );
      for (const step of [0, slider.max]) {
        slider.value = step;
        slider.dispatchEvent(new Event("input"));
        seen.outlines.push({
          label: texts("output")[0],
          path: all(".map .no_go").at(-1).getAttribute("d").slice(0, 100),
        });
      }
    }
  }
  seen.statuses = texts(".beside .badge");
  seen.errors = window.pageErrors;
  seen.planted = all("main script, main img").length + (window.planted ?? 0);
  seen.requests = performance.getEntriesByType("resource").length;
  document.title = encodeURIComponent(JSON.stringify(seen));
}
