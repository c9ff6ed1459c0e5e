import { byId } from "./dom.ts";
import { keepTheme, recallTheme } from "./storage.ts";

/** The page follows the system until the user chooses. */
export function setUpTheme(): void {
  const toggle = byId("theme", HTMLButtonElement);
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = recallTheme();
  const isDark = (): boolean => (chosen === undefined ? system.matches : chosen === "dark");
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.ariaPressed = String(isDark());
  };
  system.addEventListener("change", apply);
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    apply();
    keepTheme(chosen);
  });
  apply();
}
