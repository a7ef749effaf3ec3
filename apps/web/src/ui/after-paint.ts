/** A hidden tab paints no frames. */
const LONGEST_WAIT_MILLIS = 100;

/** Runs work once the next frame has been painted, so that it does not hold that frame up. */
export function afterPaint(work: () => void): void {
  const frame = requestAnimationFrame(() => {
    clearTimeout(timer);
    setTimeout(work);
  });
  const timer = setTimeout(() => {
    cancelAnimationFrame(frame);
    work();
  }, LONGEST_WAIT_MILLIS);
}
