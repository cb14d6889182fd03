// Passes on the words that say something, and alerts when one keeps coming up.
// Edit it while the job runs: the counts are kept.

export function process({ word }, context) {
  const { ignore, alertEvery } = context.config;
  if (word.length < 4 || ignore.includes(word)) return;
  const mentions = (context.getState(word) ?? 0) + 1;
  context.setState(word, mentions);
  if (mentions % alertEvery === 0) context.send("alert", { word, mentions });
  return { topic: word };
}
