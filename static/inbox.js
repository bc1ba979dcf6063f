// Tells a physician who has a page open that a notice has come.

const PAUSE_MS = 5000;

/**
 * @param {HTMLElement} news
 * @returns {Promise<void>}
 */
async function look(news) {
  const answer = await fetch("/inbox/count", { redirect: "error" });
  /** @type {{newest: number}} */
  const { newest } = await answer.json();
  const isNew = newest > Number(news.dataset.newest);
  if (news.hidden === isNew) news.textContent = isNew ? (news.dataset.text ?? "") : "";
  news.hidden = !isNew;
}

const news = document.getElementById("inbox-news");
// A failed look is made good by the next.
if (news) setInterval(() => look(news).catch(() => undefined), PAUSE_MS);
