// navchart needs no settings. These keep Next.js from writing notes and a build cache into the example.
export default {
  agentRules: false,
  experimental: { agentUpgrade: false, turbopackFileSystemCacheForBuild: false },
};
