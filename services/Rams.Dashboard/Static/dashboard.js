// A screen on a wall must come back by itself, however long the platform was away.
Blazor.start({ circuit: { reconnectionOptions: { maxRetries: Number.MAX_SAFE_INTEGER, retryIntervalMilliseconds: 2000 } } });
document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", event => {
  if (["rejected", "failed", "resume-failed"].includes(event.detail.state)) location.reload();
});

// With a base address, a link to a fragment would leave the page.
document.addEventListener("click", event => {
  if (event.target.matches(".skip")) document.querySelector("main").focus();
});

window.rams = { showDialog: dialog => dialog.showModal() };
