/** One student's result, as Gradescope and PrairieLearn read it. */
import { plainText } from '../report/text.js';
import { summaryFeedback, taskFeedback } from './feedback.js';
import { scoreText, type GradeReport, type TaskResult } from './scores.js';

/** PrairieLearn refuses a result file over 1 MB, and a character can take six bytes of JSON. */
const MOST_CHARACTERS = 100_000;

function outputOf(task: TaskResult, tasks: readonly TaskResult[]): string {
  return taskFeedback(task).slice(0, MOST_CHARACTERS / tasks.length);
}

/** It has no way to withhold a score, so an unsettled task says so in its name and at the top. */
export function gradescopeResults(report: GradeReport, seconds: number): object {
  const [student] = report.results;
  const open = student.score === null;
  return {
    score: student.earned,
    execution_time: Math.ceil(seconds),
    output: [
      `${open ? 'NEEDS REVIEW. ' : ''}Score: ${scoreText(student)}.`,
      summaryFeedback(student, report),
    ]
      .join(' ')
      .trim(),
    output_format: 'text',
    extra_data: { needsReview: open, seed: report.seed },
    tests: student.tasks.map((task) => ({
      name: `${plainText(task.id)}${task.score === null ? ' (NEEDS REVIEW)' : ''}`,
      name_format: 'text',
      score: task.earned,
      max_score: task.maxScore,
      status: task.verdict === 'pass' ? 'passed' : 'failed',
      output: outputOf(task, student.tasks),
      output_format: 'text',
      visibility: 'visible',
    })),
  };
}

/** What is not `gradable` costs the student neither points nor an attempt. */
export function prairieLearnResults(report: GradeReport): object {
  const [student] = report.results;
  const { tasks } = student;
  const open = tasks.filter(({ score }) => score === null);
  const obstacles = open.length > 0 ? open : tasks.every(({ cause }) => cause) ? tasks : [];
  const errors = new Set(obstacles.map(({ message }) => plainText(message).slice(0, 600)));
  return {
    gradable: obstacles.length === 0,
    ...(obstacles.length > 0
      ? { format_errors: [...errors].slice(0, 20).map(withoutMarkup) }
      : {
          score:
            student.maxScore > 0
              ? student.earned / student.maxScore
              : Number(student.verdict === 'pass'),
        }),
    message: summaryFeedback(student, report),
    tests: tasks.map((task) => ({
      name: plainText(task.id),
      description: task.contract,
      points: task.earned,
      max_points: task.maxScore,
      message: scoreText(task),
      output: outputOf(task, tasks),
    })),
  };
}

/** Its documentation does not promise to escape format errors, so they hold no angle brackets. */
const withoutMarkup = (text: string) => text.replaceAll('<', '‹').replaceAll('>', '›');
