// AssemblyScript: the firmware with two more drivers on its bus, for bus.test.ts.
import { meterPoll as pollMeter } from "../../../../firmware/app/meter";
// biome-ignore lint/style/useImportType: AssemblyScript has no such import
import { postTransfer, Transfer, TransferState } from "../../../../firmware/drivers/bus";
import { MAX_I2C_BYTES } from "../../../../hal/constants";

export { meterMemoryBytes, meterStart, meterStrongerCode, simulationApply } from "../../../../firmware/index";

const FIRST_ADDRESS: i32 = 0x50;

/** What a part gives to a plain read: the transfer that it wants the driver to try. */
@unmanaged
class Order {
  address: u8;
  writeBytes: u8;
  readBytes: u8;
}

enum Step {
  Reported = 0,
  Ordered = 1,
  Tried = 2,
}

/** Without pause, it reads an order from its part, carries it out, and writes back the state and what it read. */
@unmanaged
class Reader {
  step: Step;
}

const READER_BYTES: i32 = (offsetof<Reader>() + 3) & ~3;
const TRANSFER_BYTES: i32 = (offsetof<Transfer>() + 3) & ~3;
const READERS: usize = memory.data(2 * READER_BYTES, 4);
const TRANSFERS: usize = memory.data(2 * TRANSFER_BYTES, 4);
const ORDERS: usize = memory.data(2 * offsetof<Order>());
const REPORTS: usize = memory.data(2 * MAX_I2C_BYTES);
/** What a tried transfer writes. */
const COUNTING: usize = memory.data<u8>([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]);

function pollReader(index: i32): void {
  const transfer = changetype<Transfer>(TRANSFERS + index * TRANSFER_BYTES);
  if (transfer.state === TransferState.Posted) return;
  const reader = changetype<Reader>(READERS + index * READER_BYTES);
  const order = changetype<Order>(ORDERS + index * offsetof<Order>());
  const report = REPORTS + index * MAX_I2C_BYTES;
  const isDone = transfer.state === TransferState.Done;
  if (reader.step === Step.Ordered && isDone) {
    postTransfer(transfer, order.address, COUNTING, order.writeBytes, report + 1, order.readBytes);
    reader.step = Step.Tried;
  } else if (reader.step === Step.Tried) {
    store<u8>(report, transfer.state);
    postTransfer(transfer, FIRST_ADDRESS + index, report, 1 + (isDone ? <i32>order.readBytes : 0), 0, 0);
    reader.step = Step.Reported;
  } else {
    postTransfer(transfer, FIRST_ADDRESS + index, 0, 0, changetype<usize>(order), offsetof<Order>());
    reader.step = Step.Ordered;
  }
}

export function meterPoll(): void {
  pollMeter();
  pollReader(0);
  pollReader(1);
}
