// Changes to the study data. Unlike answers, they belong to one connection and are not sent again.

import { answers } from "./forms.js";

function onClick({ target }) {
  const button = target.closest("button[data-act]");
  if (!button) return;
  const given = { ...(button.form ? answers(button.form) : {}), ...JSON.parse(button.dataset.values) };
  Shiny.shinyapp?.makeRequest("act", [button.dataset.act, given], () => {}, console.error);
}

// Refuses a file that is too large before a byte of it is sent.
function onFileChosen(event) {
  const field = event.target;
  if (field.type !== "file") return;
  const tooLarge = field.files[0]?.size > field.dataset.most;
  field.nextElementSibling.textContent = tooLarge ? field.dataset.tooLarge : "";
  if (!tooLarge) return;
  event.stopPropagation();
  field.value = "";
}

export function startStudies() {
  document.addEventListener("click", onClick);
  document.addEventListener("change", onFileChosen, true);
}
