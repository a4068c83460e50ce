import packageJson from '../../../package.json';

export const PRODUCT_NAME = 'Seed Plan';
export const VERSION: string = packageJson.version;
export const RESEARCH_NOTICE = 'Research use only. Not a medical device.';
