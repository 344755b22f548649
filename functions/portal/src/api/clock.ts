import { useEffect, useState } from "react";
import { useGet } from "./queries";

export const useClock = () => useGet("/clock", {}, { every: 3 });

/** The venue's time in milliseconds, which in the demo is not the browser's. It renders again each second. */
export function useNow(): number | undefined {
  const { data, dataUpdatedAt } = useClock();
  const [tick, setTick] = useState(Date.now);

  useEffect(() => {
    const timer = setInterval(() => setTick(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);

  return data && Date.parse(data.time) + (data.running ? Math.max(0, tick - dataUpdatedAt) : 0);
}

/** The venue's date, as `2026-12-21`. */
export const useToday = () => useClock().data?.time.slice(0, 10);
