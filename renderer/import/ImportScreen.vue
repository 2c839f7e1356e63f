<template><div hidden /></template>
