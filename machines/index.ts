export { MIN_PASSWORD_LENGTH, type Account } from './account.ts';
export { CALENDAR_COLOURS, calendarFlow, type Calendar } from './calendar.ts';
export { libraryFlow } from './library.ts';
export { passwordRecoveryFlow, type RecoveryProof } from './password-recovery.ts';
export { signInFlow } from './sign-in.ts';
export { signUpFlow } from './sign-up.ts';
export { tabsFlow } from './tabs.ts';
export { videoExportFlow, type ExportedVideo, type ExportJob, type Video } from './video-export.ts';
export { SAMPLE_VIDEO, videosFlow } from './videos.ts';
