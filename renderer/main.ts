import './app/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import 'katex/dist/katex.min.css'
import './styles/theme.css'
import './styles/base.css'
import './styles/controls.css'
import './styles/print.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './app/App.vue'
import { useNotices } from './ui/notices.ts'

const app = createApp(App).use(createPinia())
const { fail } = useNotices()

// Whatever no screen explains in place is still told to the user.
app.config.errorHandler = fail
window.addEventListener('unhandledrejection', (event) => fail(event.reason))

app.mount('#app')
