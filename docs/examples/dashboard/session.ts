import { create } from 'zustand';
import { persist } from 'zustand/middleware';

/** The app's own store, which knows nothing of navigation. */
export const useSession = create(persist(() => ({ user: null as string | null }), { name: 'ledger-session' }));
