import { format } from "@/kit";

export const SideWord = ({ side }: { side: "buy" | "sell" }) => (
  <strong className={side === "buy" ? "up" : "down"}>{format.words(side)}</strong>
);
