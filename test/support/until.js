/** Waits for a condition that another process brings about. */
export async function until(holds) {
  for (let tries = 0; tries < 3000; tries++) {
    const result = await holds();
    if (result) return result;
    await new Promise((wake) => setTimeout(wake, 20));
  }
  throw new Error(`never came true: ${holds}`);
}
