export * from '../selecting/shadow';
