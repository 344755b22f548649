import { useNow } from "@/api";
import { dateTime } from "./format";

function span(seconds: number): string {
  const two = (part: number) => String(Math.floor(part)).padStart(2, "0");
  const days = Math.floor(seconds / 86_400);

  return `${days ? `${days} d ` : ""}${two((seconds / 3600) % 24)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}

/** The time left, by the venue's clock. */
export function Countdown({ to, then = "now" }: { to: string; then?: string }) {
  const now = useNow();
  if (now === undefined) return null;

  const seconds = Math.ceil((Date.parse(to) - now) / 1000);
  return (
    <time role="timer" dateTime={to} title={dateTime(to)}>
      {seconds > 0 ? span(seconds) : then}
    </time>
  );
}
