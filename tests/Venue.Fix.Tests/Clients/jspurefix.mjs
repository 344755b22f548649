// A jspurefix session. It sends each line of its input, and prints each message that its session layer accepts.
import process from "node:process";
import { createInterface } from "node:readline";
import "reflect-metadata";
import fix from "jspurefix";

const [port, user, password, nextOut, nextIn] = process.argv.slice(2);
const pipe = "|".charCodeAt(0);
const print = (view) => process.stdout.write(`${view.toBuffer(pipe).toString("latin1")}\n`, "latin1");

function body(fields) {
  const tags = Object.fromEntries(fields.split("|").map((field) => field.split("=")));
  const number = (tag) => tags[tag] && Number(tags[tag]);

  return {
    ClOrdID: tags[11],
    OrigClOrdID: tags[41],
    Account: tags[1],
    Instrument: { Symbol: tags[55] },
    Side: tags[54],
    OrderQtyData: { OrderQty: number(38) },
    OrdType: tags[40],
    Price: number(44),
    TransactTime: new Date(),
  };
}

class Relay extends fix.AsciiSession {
  async run(transport) {
    await this.sessionStore.setSenderSeqNum(Number(nextOut));
    await this.sessionStore.setTargetSeqNum(Number(nextIn));
    return super.run(transport);
  }

  onReady() {
    process.stdout.write("35=A|\n");
    createInterface({ input: process.stdin })
      .on("line", (line) => this.send(line.split(" ")[0], body(line.split(" ")[1])))
      .on("close", () => this.done());
  }

  onApplicationMsg(type, view) {
    print(view);
  }

  onDecoded(type, text) {
    if (type === "3") process.stdout.write(`${text}\n`);
  }

  onLogon() {
    return true;
  }

  onEncoded() {}

  onStopped(error) {
    if (error) process.stderr.write(`${error.stack}\n`);
    process.exit(error ? 1 : 0);
  }
}

class Launcher extends fix.SessionLauncher {
  makeFactory() {
    return { makeSession: (config) => new Relay(config) };
  }
}

const description = {
  application: {
    type: "initiator",
    name: "test",
    tcp: { host: "127.0.0.1", port: Number(port) },
    protocol: "ascii",
    dictionary: "qf44",
  },
  BeginString: "FIX.4.4",
  SenderCompId: user,
  TargetCompID: "VENUE",
  Password: password,
  EncryptMethod: 0,
  HeartBtInt: 300,
  ResetSeqNumFlag: false,
};

await new Launcher(description, null, new fix.EmptyLogFactory()).run();
