// Reloads the page after each build, unless that would lose what is being typed.
const shown = document.currentScript.dataset.version;
const input = document.querySelector("input[name=word]");

async function check() {
  try {
    const { version, compiling } = await (await fetch("/state")).json();
    document.getElementById("compiling").hidden = !compiling;
    if (version !== shown && input.value === input.defaultValue) {
      location.reload();
      return;
    }
  } catch {
    // The server has ended, and may be started again.
  }
  setTimeout(check, 500);
}

setTimeout(check, 500);
