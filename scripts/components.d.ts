// For ESLint, whose TypeScript cannot look into an imported component. vue-tsc reads the component itself.
declare module '*.vue' {
  const component: import('vue').DefineComponent
  export default component
}
