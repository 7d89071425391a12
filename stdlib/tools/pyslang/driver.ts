export { default } from '../slang/driver.ts';
