// Finding a mark again after its text was edited.

const REACH = 60; // characters on each side

/** What a mark is, and the text on each side of it, nearest letter first. */
export function traces(text, marks) {
  const letters = [...text]; // the server counts code points
  return marks.map((mark) => {
    const { start, end, rule, phrase } = mark.flag;
    const before = letters.slice(Math.max(start - REACH, 0), start).reverse();
    return { mark, gist: `${rule} ${phrase}`, sides: [before, letters.slice(end, end + REACH)] };
  });
}

/** Pairs of an old mark and a new one. Where a phrase is marked twice, its surroundings decide. */
export function counterparts(olds, news) {
  const pairs = olds.flatMap((old) =>
    news.filter(({ gist }) => gist === old.gist).map((fresh) => [old.mark, fresh.mark, likeness(old, fresh)]),
  );
  const taken = new Set();
  return pairs
    .sort((a, b) => b[2] - a[2])
    .filter(([old, fresh]) => !taken.has(old) && !taken.has(fresh) && taken.add(old).add(fresh));
}

function likeness(one, other) {
  const [before, after] = one.sides.map((side, index) => {
    const differs = side.findIndex((letter, at) => letter !== other.sides[index][at]);
    return differs < 0 ? side.length : differs;
  });
  return before + after;
}
