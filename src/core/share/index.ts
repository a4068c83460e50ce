export { FIRST_DAY } from './Disguise';
export { IMAGES_LEFT_OUT, shareCase, type SharedCase } from './shareCase';
