import { useSyncExternalStore } from "react";

const system = matchMedia("(prefers-color-scheme: dark)");
const changes = new EventTarget();
const root = document.documentElement.dataset;

function apply() {
  root.theme = localStorage.getItem("theme") ?? (system.matches ? "dark" : "light");
  changes.dispatchEvent(new Event("change"));
}

function subscribe(listener: () => void) {
  changes.addEventListener("change", listener);
  return () => changes.removeEventListener("change", listener);
}

system.addEventListener("change", apply);
apply();

/** The system's, until the user chooses. */
export const useTheme = () => useSyncExternalStore(subscribe, () => root.theme);

export function switchTheme() {
  localStorage.setItem("theme", root.theme === "dark" ? "light" : "dark");
  apply();
}
