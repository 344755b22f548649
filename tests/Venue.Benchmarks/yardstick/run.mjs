// Runs a workload file through nodejs-order-book from memory, and prints its best time and its traded volume.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { OrderBook } from 'nodejs-order-book';

const commands = readFileSync(process.argv[2], 'utf8')
  .trimEnd()
  .split('\n')
  .slice(1)
  .map((line) => {
    const [, , action, id, side, price, size, condition] = line.split(',');
    return { action, id, side, price: Math.round(100 * Number(price)), size: Number(size), ioc: condition === 'ioc' };
  });

function run() {
  const book = new OrderBook();
  const start = process.hrtime.bigint();
  let volume = 0;

  for (const { action, id, side, price, size, ioc } of commands) {
    if (action === 'cancel') book.cancel(id);
    else if (action === 'amend') book.modify(id, { price });
    else volume += size - book.limit({ id, side, price, size, timeInForce: ioc ? 'IOC' : 'GTC' }).quantityLeft;
  }

  return { seconds: Number(process.hrtime.bigint() - start) / 1e9, volume };
}

const [best] = [run(), run(), run()].sort((a, b) => a.seconds - b.seconds);
process.stdout.write(JSON.stringify(best));
