import { createCoordinator } from 'navchart';
import { browserHistory, hashHistory, savedState } from 'navchart/browser';
import 'navchart/style.css';
import { heldClock, holdServices } from 'navchart/testing';
import { createRoot } from 'react-dom/client';
import { mail, mailView } from '../mail-app.tsx';

const place = location.pathname.startsWith('/app')
  ? { history: browserHistory(), base: '/app' }
  : { history: hashHistory() };
const options = { ...place, restore: savedState(), clock: heldClock, onError() {} };
createRoot(document.querySelector('#root')!).render(mailView(createCoordinator(holdServices(mail), options)));
