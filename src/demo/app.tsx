import type { tabsFlow } from 'navchart/machines';
import { NavigationView, type Screens } from 'navchart/react';
import type { ReactNode } from 'react';
import { coordinator } from './coordinator.ts';
import { AppInspector } from './inspector.tsx';
import { AccountScreen } from './screens/account.tsx';
import { ChooseColour, EditCalendar } from './screens/calendar-editor.tsx';
import { Month } from './screens/calendar.tsx';
import { Home, NotFound } from './screens/home.tsx';
import { FolderScreen, Library, NothingOpen, NoteScreen } from './screens/library.tsx';
import { About, MoreMenu } from './screens/more.tsx';
import { NewPassword, RecoveryCode } from './screens/password-recovery.tsx';
import { SignInForm } from './screens/sign-in.tsx';
import { AboutYou, Credentials, Review, Welcome } from './screens/sign-up.tsx';
import { ExportCompleted, ExportOptions } from './screens/video-export.tsx';
import { Videos } from './screens/videos.tsx';
import { Icon } from './ui/icon.tsx';
import { Toasts } from './ui/toasts.tsx';

const screens: Screens<typeof tabsFlow> = {
  home: Home,
  account: AccountScreen,
  notFound: NotFound,
  month: Month,
  editCalendar: EditCalendar,
  colour: ChooseColour,
  videos: Videos,
  exportOptions: ExportOptions,
  exportCompleted: ExportCompleted,
  library: Library,
  folder: FolderScreen,
  note: NoteScreen,
  moreMenu: MoreMenu,
  about: About,
  credentials: Credentials,
  aboutYou: AboutYou,
  review: Review,
  welcome: Welcome,
  signInForm: SignInForm,
  recoveryCode: RecoveryCode,
  newPassword: NewPassword,
};

const tabIcons = {
  home: <Icon name="home" />,
  calendar: <Icon name="calendar" />,
  videos: <Icon name="video" />,
  library: <Icon name="folder" />,
  more: <Icon name="more" />,
};

const components = { EmptyColumn: NothingOpen };

export function App(): ReactNode {
  return (
    <NavigationView
      coordinator={coordinator}
      screens={screens}
      tabIcons={tabIcons}
      components={components}
      overlay={
        <>
          <Toasts />
          <AppInspector />
        </>
      }
    />
  );
}
