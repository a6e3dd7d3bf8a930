// Added to a page by fmt_page_test.sh: uses it as a reader would, and prints what it finds to the console.
(async () => {
  const one = (selector) => document.querySelector(selector);
  const frames = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const cell = (title) => {
    const column = [...document.querySelectorAll("th")].findIndex((head) => head.textContent === title);
    return one("tbody tr").children[column].textContent;
  };
  const sortBy = (title) => one(`th button[title="Sort by ${title}"]`).click();
  const search = (text) => Object.assign(one("input"), { value: text }).dispatchEvent(new Event("input"));
  const pixelsOf = (name) => {
    const canvas = one("canvas");
    const probe = Object.assign(document.createElement("canvas").getContext("2d"), {
      fillStyle: getComputedStyle(canvas).getPropertyValue(`--${name}`),
    });
    probe.fillRect(0, 0, 1, 1);
    const pixels = (pen, width, height) => new Uint32Array(pen.getImageData(0, 0, width, height).data.buffer);
    const [wanted] = pixels(probe, 1, 1);
    return pixels(canvas.getContext("2d"), canvas.width, canvas.height).filter((pixel) => pixel === wanted).length;
  };

  await frames();
  const found = {
    first: cell("Kind"),
    name: cell("From"),
    count: one(".count").textContent,
    rows: document.querySelectorAll("tbody tr").length,
    bars: document.querySelectorAll(".chart rect").length > 1,
    drawn: ["land", "sea", "distress"].map((name) => pixelsOf(name) > 0),
    fetched: performance.getEntriesByType("resource").length,
    markup: document.querySelectorAll("img").length,
  };
  sortBy("Eb/N0 dB");
  found.weakest = cell("Eb/N0 dB");
  sortBy("Eb/N0 dB");
  found.strongest = cell("Eb/N0 dB");
  search("URGENCY 67");
  await frames();
  found.searched = [one(".count").textContent, cell("Kind"), pixelsOf("distress")];
  console.log(`FOUND ${JSON.stringify(found)} END`);
})();
