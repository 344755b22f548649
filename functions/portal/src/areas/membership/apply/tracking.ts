import { url, type Schema } from "@/api";

export type Application = Schema<"ApplicationDetails">;

/** What opens one application. The code starts with the application's id. */
export class Tracking {
  constructor(readonly code: string) {}

  get params() {
    return { id: this.code.split("-")[0]! };
  }

  get headers() {
    return { "Tracking-Code": this.code };
  }

  /** A link cannot carry the header, so the file is fetched and then handed to the browser. */
  async download(path: string, name: string) {
    const response = await fetch(url(path, this.params), { headers: this.headers });
    if (!response.ok) throw new Error("The venue did not give the file.");

    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = name;
    link.click();
    URL.revokeObjectURL(link.href);
  }
}

export interface Part {
  application: Application;
  tracking: Tracking;
}
