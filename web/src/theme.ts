import { byId } from "./dom.ts";

const KEY = "sublet.v1.theme";

function stored(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/** The page follows the system until the user chooses. */
export function setUpTheme(): void {
  const toggle = byId("theme", HTMLButtonElement);
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = stored();
  const isDark = (): boolean => (chosen === null ? system.matches : chosen === "dark");
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.ariaPressed = String(isDark());
  };
  system.addEventListener("change", apply);
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    apply();
    try {
      localStorage.setItem(KEY, chosen);
    } catch {
      // Then the choice lasts as long as the page.
    }
  });
  apply();
}
