import { url } from "@/api";

interface Props {
  path: string;
  params?: object;

  /** Its name for a screen reader, where its words are the same on each row. */
  title?: string;
  children: string;
}

/** Excel needs a byte-order mark to read a CSV file as UTF-8. */
const forExcel = (params: object = {}) =>
  "format" in params && params.format === "csv" ? { ...params, bom: true } : params;

export const FileLink = ({ path, params, title, children }: Props) => (
  <a className="download" href={url(path, forExcel(params))} aria-label={title} download>
    {children}
  </a>
);
