// The connection below carries the zone to the server, so it is set first.
const rememberZone = zone => document.cookie = `rams-zone=${encodeURIComponent(zone)}; path=/; max-age=34560000; samesite=lax`;
rememberZone(decodeURIComponent(document.cookie.match(/(?:^|; )rams-zone=([^;]+)/)?.[1] ?? Intl.DateTimeFormat().resolvedOptions().timeZone));
document.addEventListener("change", event => {
  if (event.target.id !== "user-zone") return;
  rememberZone(event.target.value);
  rams.reloadKeepingForms();
});

// A screen on a wall must come back by itself, however long the platform was away.
Blazor.start({ circuit: { reconnectionOptions: { maxRetries: Number.MAX_SAFE_INTEGER, retryIntervalMilliseconds: 2000 } } });
document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", event => {
  if (["rejected", "failed", "resume-failed"].includes(event.detail.state)) rams.reloadKeepingForms();
});

// With a base address, a link to a fragment would leave the page.
document.addEventListener("click", event => {
  if (event.target.matches(".skip")) document.querySelector("main").focus();
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(event.target) && !event.target.matches("a");
});

window.rams = { showDialog: dialog => dialog.showModal() };
