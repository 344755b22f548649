import { QueryClient, useQuery } from "@tanstack/react-query";
import { Problem, request, url } from "./client";
import type { Answer, Params, Path } from "./types";

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      networkMode: "always",
      retry: (count, error) => count < 2 && !(error instanceof Problem && error.status >= 400 && error.status < 500),
    },
  },
});

export interface Reading {
  /** Ask again this often, in seconds. */
  every?: number;
  enabled?: boolean;

  /** For names, which many cells ask for: an answer is good for a minute. */
  lasting?: boolean;
}

export function useAddress<T>(address: string, { every, enabled, lasting }: Reading = {}) {
  return useQuery({
    queryKey: [address],
    queryFn: () => request<T>("get", address),
    refetchInterval: every && every * 1000,
    staleTime: lasting ? 60_000 : 0,
    enabled,
  });
}

export function useGet<P extends Path<"get">>(path: P, params?: Params<"get", P>, reading?: Reading) {
  return useAddress<Answer<"get", P>>(url(path, params), reading);
}

/** Reads again what is on screen: all of it, or what lies under some paths. */
export function refresh(...paths: string[]): Promise<void> {
  const isUnder = (address: unknown) => paths.some((path) => String(address).startsWith(url(path)));

  return queries.invalidateQueries(
    { predicate: ({ queryKey }) => paths.length === 0 || isUnder(queryKey[0]) },
    { cancelRefetch: paths.length === 0 },
  );
}
