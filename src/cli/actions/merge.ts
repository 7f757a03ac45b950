import { makeReport } from '../../engine/result.js';
import { joinShards } from '../../grade/join-shards.js';
import { gradeReport, type GradeReport, type StudentResult } from '../../grade/scores.js';
import type { SharedFlags } from '../options.js';
import { deliver } from '../output.js';
import type { GradebookFlags } from '../subject-options.js';
import { deliverGrades } from './grade.js';

export async function merge(
  paths: readonly string[],
  flags: SharedFlags & GradebookFlags,
): Promise<void> {
  const { first, results } = joinShards(paths);
  if (first.command !== 'grade') return deliver(makeReport(first.command, first, results), flags);
  const { assignment } = first as GradeReport;
  return deliverGrades(gradeReport(assignment, first, results as StudentResult[]), flags);
}
