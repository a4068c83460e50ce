export { IMAGES_LEFT_OUT, shareCase, type SharedCase } from './shareCase';
