import { useSyncExternalStore, type ReactNode } from "react";

const most = 3;
const listeners = new Set<() => void>();
let shown: { id: number; text: ReactNode }[] = [];
let count = 0;

function show(next: typeof shown) {
  shown = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Says for a few seconds that something has happened. */
export function toast(text: ReactNode) {
  const id = count++;
  show([...shown, { id, text }].slice(-most));
  setTimeout(() => show(shown.filter((each) => each.id !== id)), 6000);
}

export function Toasts() {
  return (
    <div className="toasts" role="status">
      {useSyncExternalStore(subscribe, () => shown).map(({ id, text }) => (
        <p key={id}>{text}</p>
      ))}
    </div>
  );
}
