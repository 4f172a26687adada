// Notices a line that has gone silent. Shiny then reconnects, backing off from 1.5 to 10.5 seconds,
// and sends the answers to a new session.

import { askForReceipt, forgetHeldClick, sayStatus, startAfresh } from "./freshness.js";

// In seconds of silence. They are counted in ticks, so that time asleep does not count.
const ASK_AFTER = 3;
const DEAD_AFTER = 10;
const DOUBT_ON_WAKING = 5;
const root = document.documentElement;
let silence = 0;
let shinyRetries = false; // it does once a session has allowed it

function tick() {
  const shiny = Shiny.shinyapp;
  if (document.hidden || !shiny) return;
  silence = shinyRetries && !shiny.isConnected() ? 0 : silence + 1;
  if (silence === ASK_AFTER) askForReceipt();
  if (silence < DEAD_AFTER) return;
  silence = 0;
  lost();
  hangUp();
  if (!shinyRetries) retryNow();
}

// A browser waits for the other end before it reports a close, so tell Shiny ourselves. No event
// hands over a socket that never opened, hence the private field.
function hangUp() {
  const socket = Shiny.shinyapp.$socket;
  if (!socket) return;
  const { onclose } = socket;
  socket.onopen = socket.onmessage = socket.onclose = null;
  onclose(new CloseEvent("close"));
  socket.close();
}

function retryNow() {
  if (root.dataset.connection === "lost" && !Shiny.shinyapp.isConnected()) Shiny.shinyapp.reconnect();
}

function onWaking() {
  if (document.hidden) return;
  if (root.dataset.connection === "open") silence = Math.max(silence, DOUBT_ON_WAKING);
  askForReceipt();
  retryNow();
}

function heard({ message }) {
  silence = 0;
  shinyRetries ||= message.allowReconnect === "force";
}

function lost() {
  root.dataset.connection = "lost";
  forgetHeldClick();
  sayStatus();
}

function opened() {
  root.dataset.connection = "open";
  silence = 0;
  startAfresh();
  sayStatus();
}

export function startConnection() {
  // Answers come too quickly for Shiny's busy indicators to do anything but flicker.
  delete root.dataset.shinyBusyPulse;
  delete root.dataset.shinyBusySpinners;
  root.dataset.connection = "opening";
  $(document).on("shiny:disconnected", lost).on("shiny:connected", opened).on("shiny:message", heard);
  for (const event of ["visibilitychange", "online"]) addEventListener(event, onWaking);
  setInterval(tick, 1000);
}
