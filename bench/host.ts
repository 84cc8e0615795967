export async function runBenchmark(_p:unknown,_a:unknown){return 0}
