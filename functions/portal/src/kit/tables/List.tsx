import { useState, type ReactNode } from "react";
import { url } from "@/api";
import { useAddress } from "@/api/queries";
import type { Item, ListPath, Params } from "@/api/types";
import { FileLink } from "../FileLink";
import { Card, Loaded, Notice } from "../layout";
import { Table, type TableProps } from "./Table";

interface Props<Row> extends Omit<TableProps<Row>, "rows" | "label"> {
  title: string;
  path: string;
  params?: object;
  newestFirst?: boolean;
  pageSize?: number;

  /** Ask again this often, in seconds. */
  every?: number;
  actions?: ReactNode;
  className?: string;
}

const formatNames = { csv: "CSV", xlsx: "Excel", pdf: "PDF" };

interface DownloadsProps {
  path: string;
  params?: object;
  formats?: (keyof typeof formatNames)[];
}

export function Downloads({ path, params, formats = ["csv", "xlsx"] }: DownloadsProps) {
  return formats.map((format) => (
    <FileLink key={format} path={path} params={{ ...params, format }}>
      {formatNames[format]}
    </FileLink>
  ));
}

/** A list of the API in a card, with paging and downloads. */
export const List = AnyList as <P extends ListPath>(
  props: Props<NoInfer<Item<P>>> & { path: P; params?: Params<"get", P> },
) => ReactNode;

/** It knows only its rows' type: checking its body against every route at once is too much for the compiler. */
function AnyList<Row>(props: Props<Row>) {
  const { title, path, params, newestFirst, pageSize = 50, every = 10, actions, className, ...table } = props;
  const whole = { ...params, order: newestFirst ? "descending" : undefined };
  const first = url(path, { ...whole, limit: pageSize });

  const [trail, setTrail] = useState([first]);
  const pages = trail[0] === first ? trail : [first];
  const query = useAddress<{ items: Row[]; next: string | null; incomplete?: boolean }>(pages.at(-1)!, { every });
  const next = query.data?.next;

  return (
    <Card
      title={title}
      className={className}
      actions={
        <>
          {actions}
          <Downloads path={path} params={whole} />
        </>
      }
    >
      {query.data?.incomplete && (
        <Notice tone="warn">This list may lack entries until its view has been rebuilt.</Notice>
      )}
      <Loaded query={query}>{(page) => <Table {...table} label={title} rows={page.items} />}</Loaded>
      {(next ?? pages.length > 1) && (
        <footer className="row end">
          <span className="muted">Page {pages.length}</span>
          <button disabled={pages.length === 1} onClick={() => setTrail(pages.slice(0, -1))}>
            Previous
          </button>
          <button disabled={!next} onClick={() => setTrail([...pages, next!])}>
            Next
          </button>
        </footer>
      )}
    </Card>
  );
}
