/** The file as a data URL. */
declare module '*.ttf' {
  const url: string;
  export default url;
}
