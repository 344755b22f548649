import type { components, paths } from "./schema";

/** A type of the API, by its name in the OpenAPI document. */
export type Schema<Name extends keyof components["schemas"]> = components["schemas"][Name];

export type Role = Schema<"User">["roles"][number];

type Routes = { [P in keyof paths as P extends `/api/v1${infer Rest}` ? Rest : never]: paths[P] };

export type Method = "get" | "post" | "put" | "patch" | "delete";

/** The routes that take a method, without `/api/v1`. */
export type Path<M extends Method> = {
  [P in keyof Routes]: Routes[P] extends Record<M, object> ? P : never;
}[keyof Routes];

type Operation<M extends Method, P> = P extends keyof Routes ? Routes[P][M] : never;

type Part<T> = [NonNullable<T>] extends [never] ? unknown : NonNullable<T>;

/** A route's path and query parameters, side by side. */
export type Params<M extends Method, P> =
  Operation<M, P> extends { parameters: { path?: infer InPath; query?: infer InQuery } }
    ? object & Part<InPath> & Part<InQuery>
    : never;

export type Body<M extends Method, P> =
  Operation<M, P> extends { requestBody?: infer Request }
    ? [NonNullable<Request>] extends [never]
      ? undefined
      : NonNullable<Request> extends { content: { "application/json": infer Json } }
        ? Json
        : Blob
    : undefined;

type Json<Response> = Response extends { content: { "application/json": infer T } } ? T : undefined;

export type Answer<M extends Method, P> =
  Operation<M, P> extends { responses: infer R } ? Json<R[keyof R & (200 | 201 | 204)]> : never;

export type ListPath = { [P in Path<"get">]: Answer<"get", P> extends { next: unknown } ? P : never }[Path<"get">];

export type Item<P> = Answer<"get", P> extends { items: (infer T)[] } ? T : never;

/** The venue refuses a name that it does not know, and TypeScript alone lets one through a spread or a variable. */
export type Only<Given, Known> = Given & Stray<Given, NonNullable<Known>>;

type Stray<Given, Known> = Given extends Blob
  ? unknown
  : Given extends (infer Each)[]
    ? Stray<Each, Known extends (infer Item)[] ? NonNullable<Item> : never>[]
    : Given extends object
      ? {
          [Name in keyof Given]: Name extends keyof Known ? Stray<Given[Name], NonNullable<Known[Name]>> : never;
        }
      : unknown;
