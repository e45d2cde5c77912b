import { createClient } from '@supabase/supabase-js';

export const userId = 'ada';
export const supabase = createClient(location.origin, 'anon', {
  accessToken: async () => localStorage.getItem('token'),
});
