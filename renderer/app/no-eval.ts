import { z } from 'zod'

// Zod would try `new Function` as each schema loads, which the content security policy forbids.
z.config({ jitless: true })
