import { button, byId, element } from "./dom.ts";

/** What a notice is about. A later one on a topic replaces the earlier. */
export type Topic = "engine" | "link" | "storage";

const shown = new Map<Topic, HTMLElement>();

export function withdrawNotice(topic: Topic): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

export function showNotice(topic: Topic, text: string, tone: "trouble" | "news" = "trouble"): void {
  if (shown.get(topic)?.firstChild?.textContent === text) return;
  withdrawNotice(topic);
  const close = button("", () => withdrawNotice(topic), "Dismiss");
  const notice = element("p", { class: `notice ${tone}` }, element("span", {}, text), close);
  shown.set(topic, notice);
  byId("notice", HTMLElement).append(notice);
}
