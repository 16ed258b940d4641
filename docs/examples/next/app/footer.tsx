'use client';
import { usePathname, useRouter } from 'next/navigation';

export function Footer() {
  const router = useRouter();
  return (
    <footer>
      <button onClick={() => router.refresh()}>Refresh</button> <code>{usePathname()}</code>
    </footer>
  );
}
