// What is typed lives on the server, and a restart loses it. So the tab keeps a copy, and types it again after its reload.
(() => {
  const storageKey = "rams-form";
  const typed = new Map();
  const controls = () => [...document.querySelectorAll("main form :is(input:not([type=file], [type=password]), select, textarea)")].filter(control => !control.closest("dialog"));
  const nameOf = control => control.id || control.getAttribute("aria-label") || control.labels[0]?.innerText.split("\n")[0].trim();
  const isTicked = control => ["checkbox", "radio"].includes(control.type);
  const valueOf = control => isTicked(control) ? control.checked : control.value;

  document.addEventListener("input", event => {
    if (controls().includes(event.target)) typed.set(nameOf(event.target), event.target);
  });

  rams.reloadKeepingForms = () => {
    const values = [...typed].filter(([, control]) => control.isConnected).map(([name, control]) => [name, valueOf(control)]);
    sessionStorage.setItem(storageKey, JSON.stringify({ address: location.href, values }));
    location.reload();
  };

  // One field may bring up the next, so each is waited for.
  async function retype(values) {
    for (const [name, value] of values) {
      let control;
      for (let tries = 0; tries < 100 && !(control = controls().find(each => nameOf(each) === name && (!each.options || [...each.options].some(option => option.value === value)))); tries++) {
        await new Promise(resolve => setTimeout(resolve, 100));
      }
      if (!control) continue;
      control[isTicked(control) ? "checked" : "value"] = value;
      for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
    }
  }

  const kept = JSON.parse(sessionStorage.getItem(storageKey));
  sessionStorage.removeItem(storageKey);
  if (kept?.address === location.href) retype(kept.values);
})();
