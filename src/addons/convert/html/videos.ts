const videoSites =
  /^(?:https?:)?\/\/(?:[\w-]+\.){0,3}(?:youtube(?:-nocookie)?\.com|youtu\.be|vimeo\.com|dailymotion\.com|loom\.com|wistia\.(?:com|net))\//i

/** Whether an address is a page that plays a video, which a `<video>` element cannot show. */
export const isVideoPage = (url: string): boolean => videoSites.test(url)
