// webpack supplies these as text.

declare module '*.css' {
  const text: string;
  export default text;
}

declare module 'seed-plan-pdf-worker-source' {
  const text: string;
  export default text;
}

declare module 'seed-plan-worker-source' {
  const text: string;
  export default text;
}
