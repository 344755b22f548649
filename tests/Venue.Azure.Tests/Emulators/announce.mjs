// Loaded ahead of an emulator, to print where it listens. Each takes whatever port the system gives it, since one that
// was chosen beforehand could be taken while it starts. Azurite's table service does not say which it got.
import { Server } from "node:net";
import process from "node:process";

const listen = Server.prototype.listen;

Server.prototype.listen = function (...where) {
  this.once("listening", () => process.stdout.write(`announced http://127.0.0.1:${this.address().port}\n`));
  return listen.apply(this, where);
};
