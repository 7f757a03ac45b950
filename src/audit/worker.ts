/** What a worker thread runs. Its tallies are moved, since copies would pile up as garbage. */
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { tallyBlock, type Task } from './block.js';

export default function tallyAndMove(task: Task): unknown {
  const tallied = tallyBlock(task);
  const buffers = tallied.flatMap(({ tallies }) => tallies.map(({ buffer }) => buffer));
  return move({ [transferableSymbol]: buffers, [valueSymbol]: tallied });
}
